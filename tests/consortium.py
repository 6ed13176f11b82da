"""The settings of the small consortium that most tests use."""

CONSORTIUM = """
[catalogue]
name = "Test Libraries"
time_zone = "UTC"

[[libraries]]
code = "north"
name = "North Library"

[[libraries]]
code = "south"
name = "South Library"

[[locations]]
code = "main"
library = "north"
name = "Main Street"
item_locations = ["nm*"]

[[locations]]
code = "hill"
library = "north"
name = "Hill Road"
item_locations = ["nh*"]

[[locations]]
code = "quay"
library = "south"
name = "Quayside"
item_locations = ["sq*"]

[[sources]]
name = "ils"

[sources.items]
tag = "945"
barcode = "i"
location = "l"
status = "s"
item_type = "t"
call_number = "a"
date_added = "z"
date_format = "%Y-%m-%d"

[maps.status]
"-" = "available"
"o" = "library_use"
"q" = "on_order"
"w" = "hidden"
"*" = "unavailable"
"""
