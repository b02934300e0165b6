"""A bare client for the tests of the server itself."""

import requests


def doc(text):
    return {
        "type": "doc",
        "version": 1,
        "content": [{"type": "paragraph", "content": [{"type": "text", "text": text}]}],
    }


class Client:
    def __init__(self, server, base=None):
        self.site, self.base, self.session = server.site, base or server.url, requests.Session()
        self.cloud = self.site.cloud
        self.api, self.lists = ("api/3", "software/1.0") if self.cloud else ("api/2", "agile/1.0")
        self.user = "accountId" if self.cloud else "name"
        self.text = doc if self.cloud else str
        self.options = {"timeout": 10, "allow_redirects": False, "verify": server.ca_bundle or True}
        if self.cloud:
            self.session.auth = (self.site.me.email, self.site.token)
        else:
            self.session.headers["Authorization"] = f"Bearer {self.site.token}"

    def send(self, method, path, body=None, **query):
        return self.session.request(method, f"{self.base}/rest/{path}", params=query, json=body, **self.options)

    def status(self, *args, **query):
        return self.send(*args, **query).status_code

    def get(self, path, **query):
        response = self.send("GET", path, **query)
        assert response.status_code == 200, response.text
        return response.json()

    def keys(self, path, **query):
        """Every page of an issue list."""
        keys, at = [], {}
        while True:
            page = self.get(f"{self.lists}/{path}", fields="summary", maxResults=100, **query, **at)
            keys += [issue["key"] for issue in page["issues"]]
            if page["isLast"] if self.cloud else len(keys) == page["total"]:
                return keys
            at = {"nextPageToken": page["nextPageToken"]} if self.cloud else {"startAt": len(keys)}

    def search(self, jql, fields=("summary",)):
        return self.send("POST", "api/3/search/jql" if self.cloud else "api/2/search", {"jql": jql, "fields": fields})
