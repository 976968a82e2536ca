# Calanus finmarchicus on the observed temperature and chlorophyll of Halifax station HL2, as
# monthly means of all casts. THE PUBLISHED MODEL DOES BADLY HERE: it dies out in its first summer,
# while the real population thrives. halifax.py draws it beside the counts.
#
# The table is not part of the package. It is in inst/extdata/csv of github.com/casaultb/azmpdata
# (MIT licence; Fisheries and Oceans Canada, Atlantic Zone Monitoring Program). Put it in halifax/
# beside this file.
format: 1
time: {start: 2001-01-01, calendar: noleap, years: 1, step: 1 h}
components:
  physics:
    model: Column
    source: halifax/Discrete_Occupations_Stations.csv
    where: {station: HL2}
    climatology: true
    depth: 155
    layers: 155
  plankton:
    model: PrescribedFood
    source: halifax/Discrete_Occupations_Stations.csv
    where: {station: HL2}
    climatology: true
  copepods:
    model: Finmarchicus
