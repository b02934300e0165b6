"""Upper limits on the value, and the search of windows that turns them into proofs. All of it rests on HiGHS."""
