"""The data that the other folders pass around: the proposal, its reasons, and what people decided."""
