"""Times this package beside nauty, Traces and bliss. `report.METHOD` states the method."""
