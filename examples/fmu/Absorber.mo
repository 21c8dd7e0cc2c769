model Absorber "A tuned mass damper: a mass on a spring and a dashpot, fixed to a moving point"
  parameter Real m = 30, k = 300, c = 60;
  input Real x[2](each unit = "m", each start = 0) "The point's displacement";
  output Real force[2](each unit = "N") "What the spring does to the point";
  Real y[2](each start = 0, each fixed = true) "The mass's displacement";
  Real v[2](each start = 0, each fixed = true);
equation
  force = k * (y - x);
  der(y) = v;
  m * der(v) = -force - c * v;
end Absorber;
