Creator "a [test]"
graph [
  label "kite"
  Note "brackets ] and # signs
    may stand in a string"
  # A comment [
  node [ id 0 label "&Aring;re" Longitude 13.1 Latitude 63.4 ]
  node [ id 1 label "Brno" lon 16.6 lat 49.2 ]
  node [ id 2 label "Cork" graphics [ x -8.5 y 51.9 ] ]
  node [ id 3 label "Šibenik" pos 15.9 pos 43.7 ]
  edge [ source 0 target 1 LinkLabel "R&amp;D" ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 0 ]
  edge [ source 2 target 3 ]
  edge [ source 2 target 3 ]
  edge [ source 3 target 3 ]
]
