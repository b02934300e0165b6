"""Small tools that know nothing of sprints: errors, limits, units, names and words."""
