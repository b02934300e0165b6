"""What the bot remembers in the tracker, and how it tells people's edits from its own."""
