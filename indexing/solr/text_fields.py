"""The names of the fields that a work is found by. `fields` has all the others."""

# Words in their order. No text is in two of these.
TITLES = "title_words"
NAMES = "name_words"
SUBJECTS = "subject_words"
SERIES = "series_words"
JOURNALS = "journal_words"
PUBLISHERS = "publisher_words"
OTHER_TEXT = "other_words"

# Words that only help the rank
SHORT_TITLE = "short_title_ranking"
MAIN_AUTHOR = "main_author_ranking"
"""People only: "Canada history" is seldom a search for what Canada wrote."""
GIST = "gist"
"""What a description is compared with: the stems of summaries. Solr adds titles, subjects and names."""

# Whole values
WHOLE_TITLES = "whole_title_terms"
SHORTENED_TITLES = "shortened_title_terms"
"""Without the subtitle, the leading article, or both."""
IDENTIFIERS = "identifier_terms"
CALL_NUMBERS = "call_number_terms"
SERIES_PLACES = "series_places"
"""Each is a `SeriesPlace`."""
SERIES_NUMBERS = "series_number_terms"
"""Each word of a series' title with the work's number in it: "goosebumps#27"."""
