import shutil

import pytest
from django.contrib.auth.models import Group, Permission
from django.test import Client


@pytest.fixture
def staff_with(db, django_user_model):
    """A signed-in client, for a member of a shipped group or a holder of some permissions."""

    def signed_in(*permissions, group=""):
        name = f"staff-{django_user_model.objects.count()}"
        user = django_user_model.objects.create_user(name, is_staff=True)
        user.user_permissions.set(Permission.objects.filter(codename__in=permissions))
        user.groups.set(Group.objects.filter(name=group))
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def uploads_folder(settings):
    folder = settings.HOME / "uploads"
    shutil.rmtree(folder, ignore_errors=True)
    return folder
