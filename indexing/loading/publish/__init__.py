"""The third step of a load: brings the index into line with the database."""

from indexing.loading.publish.send import publish_pending, send_works

__all__ = ["publish_pending", "send_works"]
