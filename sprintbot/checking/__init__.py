"""Judges a sprint that people made."""
