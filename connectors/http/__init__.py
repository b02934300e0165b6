"""Time-outs, retries, waiting, redirects, proxies and certificates: once, for every tracker."""
