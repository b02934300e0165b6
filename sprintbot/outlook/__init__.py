"""Beyond the next draft: how the running sprint stands, and when each epic will be done. Nothing here writes."""
