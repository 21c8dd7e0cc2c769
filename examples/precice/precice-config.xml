<?xml version="1.0" encoding="UTF-8" ?>
<!--
  Two rows of masses on springs, for preCICE. docs/precice.md has the commands that run them with Waveloom.
-->
<precice-configuration>
  <data:vector name="Position-Left" waveform-degree="2" />
  <data:vector name="Position-Right" waveform-degree="2" />

  <mesh name="Left-Mesh" dimensions="2">
    <use-data name="Position-Left" />
    <use-data name="Position-Right" />
  </mesh>
  <mesh name="Right-Mesh" dimensions="2">
    <use-data name="Position-Left" />
    <use-data name="Position-Right" />
  </mesh>

  <participant name="Left">
    <provide-mesh name="Left-Mesh" />
    <receive-mesh name="Right-Mesh" from="Right" />
    <write-data name="Position-Left" mesh="Left-Mesh" />
    <read-data name="Position-Right" mesh="Left-Mesh" />
    <mapping:nearest-neighbor direction="read" from="Right-Mesh" to="Left-Mesh" constraint="consistent" />
  </participant>
  <participant name="Right">
    <provide-mesh name="Right-Mesh" />
    <receive-mesh name="Left-Mesh" from="Left" />
    <write-data name="Position-Right" mesh="Right-Mesh" />
    <read-data name="Position-Left" mesh="Right-Mesh" />
    <mapping:nearest-neighbor direction="read" from="Left-Mesh" to="Right-Mesh" constraint="consistent" />
    <watch-point name="Top" mesh="Right-Mesh" coordinate="0; 2" />
  </participant>

  <m2n:sockets acceptor="Left" connector="Right" />

  <coupling-scheme:serial-implicit>
    <participants first="Left" second="Right" />
    <max-time value="0.5" />
    <time-window-size value="0.05" />
    <max-iterations value="50" />
    <exchange data="Position-Left" mesh="Left-Mesh" from="Left" to="Right" initialize="true" />
    <exchange data="Position-Right" mesh="Right-Mesh" from="Right" to="Left" initialize="true" />
    <relative-convergence-measure data="Position-Right" mesh="Right-Mesh" limit="1e-9" />
    <acceleration:constant>
      <relaxation value="0.8" />
    </acceleration:constant>
  </coupling-scheme:serial-implicit>
</precice-configuration>
