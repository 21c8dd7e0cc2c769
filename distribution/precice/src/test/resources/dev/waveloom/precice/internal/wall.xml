<?xml version="1.0" encoding="UTF-8" ?>
<precice-configuration>
  <log><sink filter="%Severity% > debug" /></log>
  <data:vector name="Load" />
  <data:scalar name="Wärme" />
  <mesh name="Faces" dimensions="2"><use-data name="Load" /></mesh>
  <mesh name="Nodes" dimensions="2"><use-data name="Wärme" /></mesh>
  <mesh name="Skin" dimensions="2"><use-data name="Load" /><use-data name="Wärme" /></mesh>
  <participant name="Wall">
    <provide-mesh name="Skin" />
    <write-data name="Wärme" mesh="Skin" />
    <read-data name="Load" mesh="Skin" />
  </participant>
  <participant name="Flow">
    <provide-mesh name="Faces" />
    <provide-mesh name="Nodes" />
    <receive-mesh name="Skin" from="Wall" />
    <write-data name="Load" mesh="Faces" />
    <read-data name="Wärme" mesh="Nodes" />
    <mapping:nearest-projection direction="write" from="Faces" to="Skin" constraint="conservative" />
    <mapping:rbf direction="read" from="Skin" to="Nodes" constraint="consistent">
      <basis-function:compact-polynomial-c6 support-radius="1." />
    </mapping:rbf>
  </participant>
  <m2n:sockets acceptor="Flow" connector="Wall" exchange-directory=".." />
  <coupling-scheme:serial-implicit>
    <participants first="Flow" second="Wall" />
    <max-time-windows value="3" />
    <time-window-size value="0.1" />
    <max-iterations value="30" />
    <exchange data="Load" mesh="Skin" from="Flow" to="Wall" />
    <exchange data="Wärme" mesh="Skin" from="Wall" to="Flow" initialize="yes" />
    <relative-convergence-measure data="Wärme" mesh="Skin" limit="1e-4" />
  </coupling-scheme:serial-implicit>
</precice-configuration>
