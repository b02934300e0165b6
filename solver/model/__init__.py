"""The instance and the result, and the indexed form of both that every algorithm works on."""
