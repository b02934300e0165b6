"""From a schedule to a proposal with a reason for everything."""
