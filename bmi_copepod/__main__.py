from bmi_copepod.cli.main import main

main()
