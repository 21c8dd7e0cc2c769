package dev.waveloom.acceptance.plugins;

/** A page's shell commands, cut at {@code mvn package} so that one Maven run can build the projects of many. */
record BuildScript(String before, String after) {
    static BuildScript of(String script) {
        String[] parts = script.split("(?m)^mvn package( +#.*)?$", -1);
        if (parts.length != 2) {
            throw new AssertionError("expected one line 'mvn package' in\n" + script);
        }
        return new BuildScript(parts[0], parts[1]);
    }
}
