"""When the sprint runs, and who works on which days."""
