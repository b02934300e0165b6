"""The organisation on a loopback port."""

from urllib.parse import quote

from connectors.protocol import Source
from tests.azure_server import contract, item_routes, team_routes  # noqa: F401
from tests.azure_server.routing import Call, error_response
from tests.azure_server.site import AzureError
from tests.loopback import LoopbackServer


class Server(LoopbackServer):
    def __init__(self, site):
        self.site, self.contract, self.slept = site, contract.load(), []
        super().__init__()
        self.url = self.origin + site.collection
        self.project_url = f"{self.url}/{quote(site.project)}"
        self.env = {"AZURE_DEVOPS_EXT_PAT": site.token}
        self.config = f'[azure]\nurl = "{self.url}"\n'

    @property
    def board(self):
        return f"{self.project_url}/_backlogs/backlog/{quote(self.site.team.name)}/Stories"

    def source(self, board=None, **options):
        """On the site's clock. A wait takes no time, and is noted in `slept`."""
        usual = {"now": lambda: self.site.now, "sleep": self.slept.append}
        return Source(self.url, board or self.board, token=self.site.token, options=usual | options)

    def is_write(self, request):
        return request.method != "GET" and not request.path.endswith(("/wiql", "/workitemsbatch"))

    def failure(self, status):
        response = error_response(AzureError(status, f"TF400898: Injected failure {status}."))
        response.headers = {"Retry-After": "0"} if status == 429 else {}
        return response

    def answer(self, request):
        response = Call(self.site, self.url, request).answer()
        if self.contract and request.path.startswith(self.site.collection):
            self.violations += self.contract.check(request, request.path.removeprefix(self.site.collection), response)
        return response
