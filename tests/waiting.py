import time
from contextlib import suppress

import requests


def wait_for(condition, what, seconds=240):
    """The limit is only there so that a broken test ends."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(requests.RequestException, KeyError):
            if condition():
                return
        time.sleep(0.2)
    raise TimeoutError(f"Waited in vain for {what}.")
