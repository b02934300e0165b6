"""The bot: it drafts each sprint when that is due, keeps the draft fresh, and answers commands in comments."""
