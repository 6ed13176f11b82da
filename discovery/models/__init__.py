from discovery.models.searches import SearchTally
from discovery.models.sign_ins import SignInFailure

__all__ = ["SearchTally", "SignInFailure"]
