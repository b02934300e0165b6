"""What a board is like today: its series of sprints, its dates and calendars, and its issues' sizes."""
