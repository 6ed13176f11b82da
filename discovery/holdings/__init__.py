"""What the settings make of a copy: the scopes that hold it, its status, and how it can be had."""
