<precice-configuration experimental="true" allow-remeshing="true">
  <data:vector name="Load" waveform-degree="2" />
  <data:scalar name="Heat" />
  <data:scalar name="Source" />
  <data:scalar name="Total" />
  <mesh name="Faces" dimensions="2"><use-data name="Load" /><use-data name="Heat" /></mesh>
  <mesh name="Skin" dimensions="2">
    <use-data name="Load" />
    <use-data name="Heat" />
    <use-data name="Source" />
    <use-data name="Total" />
  </mesh>
  <participant name="Flow">
    <provide-mesh name="Faces" />
    <receive-mesh name="Skin" from="Wall" />
    <write-data name="Load" mesh="Faces" />
    <read-data name="Heat" mesh="Faces" />
    <mapping:nearest-neighbor direction="write" from="Faces" to="Skin" constraint="conservative" />
    <mapping:rbf-pum-direct direction="read" from="Skin" to="Faces" constraint="consistent" vertices-per-cluster="20" relative-overlap="0.2">
      <basis-function:gaussian shape-parameter="4" />
    </mapping:rbf-pum-direct>
    <export:vtu directory="out" every-n-time-windows="2" />
  </participant>
  <participant name="Wall">
    <provide-mesh name="Skin" />
    <read-data name="Load" mesh="Skin" />
    <write-data name="Heat" mesh="Skin" />
    <read-data name="Total" mesh="Skin" />
    <action:summation timing="read-mapping-post" mesh="Skin"><source-data name="Source" /><target-data name="Total" /></action:summation>
    <action:divide-by-area timing="read-mapping-post" mesh="Skin"><target-data name="Load" /></action:divide-by-area>
    <watch-point name="tip" mesh="Skin" coordinate="0;1" />
    <watch-integral name="all" mesh="Skin" scale-with-connectivity="yes" />
  </participant>
  <participant name="Lamp">
    <receive-mesh name="Skin" from="Wall" api-access="true" />
    <write-data name="Source" mesh="Skin" />
    <mapping:nearest-neighbor direction="write" to="Skin" constraint="conservative" />
  </participant>
  <m2n:sockets acceptor="Flow" connector="Wall" exchange-directory=".." />
  <m2n:sockets acceptor="Lamp" connector="Wall" />
  <coupling-scheme:serial-explicit>
    <participants first="Lamp" second="Wall" />
    <time-window-size value="0.2" />
    <max-time-windows value="4" />
    <exchange data="Source" mesh="Skin" from="Lamp" to="Wall" />
  </coupling-scheme:serial-explicit>
  <coupling-scheme:parallel-implicit>
    <participants first="Flow" second="Wall" />
    <max-time value="1" />
    <time-window-size value="0.1" />
    <min-iterations value="2" />
    <max-iterations value="30" />
    <exchange data="Load" mesh="Skin" from="Flow" to="Wall" substeps="true" />
    <exchange data="Heat" mesh="Skin" from="Wall" to="Flow" initialize="true" />
    <relative-convergence-measure data="Heat" mesh="Skin" limit="1e-4" strict="1" />
    <absolute-or-relative-convergence-measure data="Load" mesh="Skin" abs-limit="1e-9" rel-limit="1e-3" />
    <acceleration:IQN-ILS>
      <data name="Heat" mesh="Skin" scaling="10" />
      <data name="Load" mesh="Skin" />
      <preconditioner type="constant" />
      <filter type="QR2" limit="1e-2" />
      <initial-relaxation value="0.5" enforce="true" />
      <max-used-iterations value="50" />
      <time-windows-reused value="8" />
    </acceleration:IQN-ILS>
  </coupling-scheme:parallel-implicit>
</precice-configuration>
