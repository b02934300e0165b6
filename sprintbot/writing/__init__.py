"""Every write to the tracker, and what the bot remembers so that it can finish or take back each one."""
