from discovery.holdings.availability import FormatAvailability, availability_by_format

__all__ = ["FormatAvailability", "availability_by_format"]
