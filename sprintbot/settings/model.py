"""Every setting, with its default. config.example.toml says what each one means."""

from datetime import date
from pathlib import Path
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo, available_timezones

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    SecretStr,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from sprintbot.base.data import Immutable
from sprintbot.base.words import suggestion
from sprintbot.settings.spans import checked_span, parse_week

WriteMode = Literal["none", "comment", "draft"]
DEFAULT_CONNECTOR = "jira"


def _zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = suggestion(name, available_timezones()) or ' Use a name such as "Europe/Kyiv".'
        raise ValueError(f"{name!r} is not a time zone.{hint}") from None
    return name


def _week(days: tuple[str, ...]) -> tuple[str, ...]:
    parse_week(days)
    return days


def _beside_configuration(path: Path, info: ValidationInfo) -> Path:
    """A scheduled run starts in any folder, so paths count from the file that names them."""
    folder: Path = (info.context or {}).get("folder", Path())
    return folder / path.expanduser()


def _as_text(value: object) -> object:
    """TOML has bare numbers and dates where people mean ids and days."""
    return str(value) if isinstance(value, int | date) and not isinstance(value, bool) else value


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str | date) else value


def _assign_mode(value: object, check: ValidatorFunctionWrapHandler) -> object:
    try:
        return check(value)
    except ValidationError:
        raise ValueError('should be true, false or "sure"') from None


AssignMode = Annotated[bool | Literal["sure"], WrapValidator(_assign_mode)]
FilledText = Annotated[str, BeforeValidator(_as_text), Field(min_length=1)]
TextList = Annotated[tuple[FilledText, ...], BeforeValidator(_as_list)]
DaySpans = Annotated[tuple[Annotated[FilledText, AfterValidator(checked_span)], ...], BeforeValidator(_as_list)]
Week = Annotated[TextList, AfterValidator(_week)]
File = Annotated[Path, AfterValidator(_beside_configuration)]
Fraction = Annotated[float, Field(ge=0, le=1)]
Capacity = Annotated[float, Field(ge=0, le=100_000)]


class Section(Immutable):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, str_strip_whitespace=True)


class SiteSettings(Section):
    """How to reach a tracker."""

    url: str | None = None
    timeout: Annotated[float, Field(gt=0, le=3600)] = 30
    ca_bundle: File | None = None
    proxy: str | None = Field(default=None, repr=False)
    allow_http: bool = False


class JiraSettings(SiteSettings):
    email: str | None = None
    gateway: str | None = None


class ExportSettings(Section):
    columns: dict[str, str] = Field(default_factory=dict)
    encoding: str | None = None
    date_order: str | None = None


class BotSettings(Section):
    poll_seconds: Annotated[float, Field(ge=1, le=86_400)] = 60
    refresh_minutes: Annotated[float, Field(ge=1, le=10_080)] = 60
    workers: Annotated[int, Field(ge=1, le=64)] = 8
    notify: Literal["auto", "slack", "teams"] = "auto"
    once_minutes: Annotated[float, Field(ge=1, le=1440)] = 60


class MemberSettings(Section):
    name: FilledText
    capacity: Capacity | None = None
    share: Fraction = 1
    working_days: Week | None = None
    holidays: str | None = None
    off: DaySpans = ()
    absences: File | None = None
    does: TextList = ()
    speed: dict[str, Annotated[float, Field(ge=0, le=100)]] = Field(default_factory=dict)
    estimate_field: str | None = None
    max_issues: Annotated[int, Field(ge=0)] | None = None


class Share(Section):
    least: Fraction = 0
    most: Fraction = 1

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.least > self.most:
            raise ValueError("`least` is above `most`; swap them")
        return self


class BoardSettings(Section):
    board: FilledText | None = None
    connector: str = DEFAULT_CONNECTOR
    write: WriteMode = "none"
    assign: AssignMode = True
    sprint: FilledText | None = None
    planning_issue: Annotated[str, BeforeValidator(_as_text)] | None = None

    timezone: Annotated[str, AfterValidator(_zone)] | None = None
    start: Annotated[date, Field(ge=date(1990, 1, 1), le=date(2200, 1, 1))] | None = None
    sprint_days: Annotated[int, Field(ge=1, le=130)] | None = None
    working_days: Week | None = None
    holidays: str | None = None
    off: DaySpans = ()
    absences: File | None = None

    capacity: Annotated[Capacity, Field(gt=0)] | None = None
    reserve: Annotated[float, Field(ge=0, lt=1)] | None = None
    unplanned: Annotated[float, Field(ge=0, lt=1)] | None = None
    history: Annotated[int, Field(ge=1, le=100)] = 8
    carry_over: bool = True
    started_left: Fraction = 0.5

    estimate_field: str | None = None
    statuses: dict[str, Literal["todo", "started", "done", "given_up"]] = Field(default_factory=dict)
    unestimated: Literal["assume", "skip"] = "assume"
    member_estimates_field: str | None = None
    member_estimates_sheet: File | None = None
    learn_speeds: bool = False
    learn_crafts: bool = True

    head: Fraction = 0.5
    strict_rank: bool = False
    goal: str | None = None
    value_field: str | None = None
    shares: dict[str, Share] = Field(default_factory=dict)
    max_issues: Annotated[int, Field(ge=1)] | None = None
    mandatory_label: str = "sprint-must"
    mandatory_filter: str | None = None
    ready_filter: str | None = None
    stale_days: Annotated[int, Field(ge=0, le=36_500)] = 30
    blocks_links: TextList = ()
    depends_links: TextList = ()
    confidence: Annotated[float, Field(ge=0.5, le=0.99)] | None = None

    lead_days: Annotated[int, Field(ge=0, le=60)] = 2
    cron: str | None = None
    planners: TextList = ()
    open_projects: TextList = ()

    team: Literal["listed", "board"] = "listed"
    members: tuple[MemberSettings, ...] = ()


class Settings(Section):
    jira: JiraSettings = JiraSettings()
    azure: SiteSettings = SiteSettings()
    github: SiteSettings = SiteSettings()
    csv: ExportSettings = ExportSettings()
    bot: BotSettings = BotSettings()
    boards: tuple[BoardSettings, ...] = ()


class Secrets(Section):
    """From the environment alone, so that no file of ours ever holds one."""

    webhook_secret: SecretStr | None = None
    notify_url: SecretStr | None = None
