package dev.waveloom.fmu.internal.binding;

/** Creates instances of one FMU. */
public record Instances(Library library, Instantiation fmu) {
    /** A new one, with its parameters set, in the initialisation mode. */
    public Instance create() {
        Instance instance = fmu.version() == 2 ? Fmi2Instance.create(library, fmu) : Fmi3Instance.create(library, fmu);
        instance.begin();
        return instance;
    }
}
