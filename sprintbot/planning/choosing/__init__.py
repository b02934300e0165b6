"""From a situation to a schedule: the solver's instance, what is held, and what is added."""
