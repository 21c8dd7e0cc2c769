<precice-configuration>
  <solver-interface dimensions="3">
    <data:vector name="Load" />
    <data:scalar name="Heat" />
    <mesh name="Faces"><use-data name="Load" /><use-data name="Heat" /></mesh>
    <mesh name="Skin"><use-data name="Load" /><use-data name="Heat" /></mesh>
    <participant name="Flow">
      <use-mesh name="Faces" provide="yes" />
      <use-mesh name="Skin" from="Wall" />
      <write-data name="Load" mesh="Faces" />
      <read-data name="Heat" mesh="Faces" waveform-order="1" />
      <mapping:rbf-thin-plate-splines direction="write" from="Faces" to="Skin" constraint="conservative" z-dead="1" />
      <mapping:rbf-compact-polynomial-c0 direction="read" from="Skin" to="Faces" constraint="consistent" support-radius="2" timing="initial" />
      <master:mpi-single />
    </participant>
    <participant name="Wall">
      <use-mesh name="Skin" provide="yes" />
      <read-data name="Load" mesh="Skin" />
      <write-data name="Heat" mesh="Skin" />
    </participant>
    <m2n:sockets from="Flow" to="Wall" />
    <coupling-scheme:serial-implicit>
      <participants first="Flow" second="Wall" />
      <max-time value="1" />
      <time-window-size value="-1" method="first-participant" />
      <max-iterations value="30" />
      <extrapolation-order value="2" />
      <exchange data="Load" mesh="Skin" from="Flow" to="Wall" />
      <exchange data="Heat" mesh="Skin" from="Wall" to="Flow" />
      <min-iteration-convergence-measure data="Heat" mesh="Skin" min-iterations="3" />
      <residual-relative-convergence-measure data="Heat" mesh="Skin" limit="1e-4" suffices="1" />
      <acceleration:IQN-IMVJ>
        <data name="Heat" mesh="Skin" />
        <initial-relaxation value="0.1" />
        <max-used-iterations value="20" />
        <time-windows-reused value="0" />
        <imvj-restart-mode type="RS-SVD" chunk-size="8" truncation-threshold="0.01" />
      </acceleration:IQN-IMVJ>
    </coupling-scheme:serial-implicit>
  </solver-interface>
</precice-configuration>
