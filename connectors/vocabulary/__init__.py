"""The words of trackers and their teams, which every connector reads alike."""
