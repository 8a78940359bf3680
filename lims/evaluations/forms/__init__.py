"""The forms of the plan, of the facility, and of the data and the report."""
