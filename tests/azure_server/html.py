"""What Azure does to the HTML that it is given, and what a reader then sees."""

import re
from html import unescape


def rewritten(html):
    """HTML comments and scripts go, spaces appear before closing tags, and emoji become entities."""
    html = re.sub(r"(?s)<!--.*?-->|<script\b.*?</script>", "", html)
    html = re.sub(r"(?<! )(</(?:p|div|li|td|th|h3)>)", r" \1", html)
    return re.sub("[\U00010000-\U0010ffff]", lambda found: f"&#{ord(found[0])};", html)


def visible(html):
    text = unescape(re.sub(r"<[^>]*>", "", re.sub(r"</(?:p|div|li|tr|h3)>|<br>", "\n", html.replace("</td>", " "))))
    return "\n".join(line.strip() for line in text.replace("\u2060", "").splitlines() if line.strip())


def alive(html, item_url):
    """All that mentions someone, shows an image, runs, or links to anything but a work item by its plain address."""
    tags = re.findall(r"<(?!/)[^>]*>", html)
    harmless = re.compile(rf'<(?:p|h3|ul|li|table|tr|td|th|b|code|sub|a href="{re.escape(item_url)}\d+")>')
    text = unescape(re.sub(r"<[^>]*>", "", html))
    return [tag for tag in tags if not harmless.fullmatch(tag)] + re.findall(r"@[\w<]\S*|[#!]\d+|\w+://\S+", text)
