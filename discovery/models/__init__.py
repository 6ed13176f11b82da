from discovery.models.searches import SearchTally

__all__ = ["SearchTally"]
