"""Starts the service and its listener, and ends them when told to stop."""

from collections.abc import Sequence
from contextlib import ExitStack, suppress

from sprintbot.base.errors import BadInput
from sprintbot.base.serving import listening
from sprintbot.base.words import count
from sprintbot.bot.fleet import Fleet
from sprintbot.bot.listener import Webhooks, bind
from sprintbot.bot.service import Service
from sprintbot.bot.stopping import Stopped
from sprintbot.settings.load import load_secrets
from sprintbot.settings.model import BoardSettings


def keep_running(fleet: Fleet, boards: Sequence[BoardSettings], listen: str | None = None) -> None:
    secret = load_secrets().webhook_secret
    if listen is not None and not secret:
        raise BadInput(
            "--listen needs a secret. Set SPRINTBOT_WEBHOOK_SECRET to a long random text, and the same in the webhook."
        )
    port = None if listen is None else bind(listen)
    service = Service(fleet, boards)
    with ExitStack() as stack, suppress(Stopped):
        every = count(fleet.settings.bot.poll_seconds, "second")
        fleet.say("started", f"Serving {count(len(boards), 'board')}, every {every}.")
        service.start()
        stack.callback(service.close)
        if port and secret:
            webhooks = Webhooks(service, secret.get_secret_value(), lambda text: fleet.say("forged", text, "warning"))
            stack.enter_context(listening(port, webhooks))
            host, number = port.getsockname()[:2]
            fleet.say("listening", f"Taking webhooks at http://{f'[{host}]' if ':' in host else host}:{number}/webhook")
        while True:
            fleet.stop.sleep(1)  # On Windows, a signal does not end a wait.
    fleet.say("stopped", "The next run goes on from here.")
