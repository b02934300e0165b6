"""Who is on the team, how much each member can take, and what work takes of them."""
