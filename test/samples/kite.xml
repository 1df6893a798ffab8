<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes>
   <node id="Åre"><coordinates><x>13.1</x><y>63.4</y></coordinates></node>
   <node id="Brno"><coordinates><x>16.6</x><y>49.2</y></coordinates></node>
   <node id="Cork"><coordinates><x>-8.5</x><y>51.9</y></coordinates></node>
   <node id="Šibenik"><coordinates><x>15.9</x><y>43.7</y></coordinates></node>
  </nodes>
  <links>
   <link id="a"><source>Åre</source><target>Brno</target></link>
   <link id="b"><source>Brno</source><target>Cork</target></link>
   <link id="c"><source>Cork</source><target>Åre</target></link>
   <link id="d"><source>Cork</source><target>Šibenik</target></link>
   <link id="e"><source>Cork</source><target>Šibenik</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="x"><source>Åre</source><target>Cork</target><demandValue> 12.5 </demandValue></demand>
  <demand id="y"><source>Åre</source><target>Šibenik</target><demandValue>1.2E3</demandValue></demand>
  <demand id="z"><source>Šibenik</source><target>Brno</target><demandValue>7</demandValue></demand>
 </demands>
</network>
