"""The screens for staff: the dashboard, loads, merges and the format workbench."""
