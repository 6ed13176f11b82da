"""Django's pages for users and groups, made safe to leave open."""

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import Group, User

from admin_config.admin.concurrency import ConcurrentAdmin

admin.site.unregister([User, Group])


@admin.register(User)
class UserAdmin(ConcurrentAdmin[User], auth_admin.UserAdmin[User]):
    pass


@admin.register(Group)
class GroupAdmin(ConcurrentAdmin[Group], auth_admin.GroupAdmin):
    pass
