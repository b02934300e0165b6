from sprintbot.cli import main

main()
