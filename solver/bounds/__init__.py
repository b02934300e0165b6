"""Upper limits on the value, and the proofs that come from them. All of it rests on HiGHS."""
