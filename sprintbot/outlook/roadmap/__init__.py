"""The sprints to come, and when each epic and version will be done. `making` lists the steps."""

from sprintbot.outlook.roadmap.boards import TeamBoard
from sprintbot.outlook.roadmap.making import make_roadmap

__all__ = ["TeamBoard", "make_roadmap"]
