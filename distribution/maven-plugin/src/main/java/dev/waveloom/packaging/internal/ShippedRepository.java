package dev.waveloom.packaging.internal;

import java.io.File;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;

/** Lays modules of this build out as a Maven repository in {@code repository/}, for {@code waveloom new} to hand on. */
record ShippedRepository(DistributionFiles contents, List<MavenProject> modules) {
    /** Adds an artifact's pom, its parents' poms and all its jars, if this build made it. */
    void add(String groupId, String artifactId) {
        modules.stream()
                .filter(module -> module.getGroupId().equals(groupId)
                        && module.getArtifactId().equals(artifactId))
                .forEach(this::add);
    }

    private void add(MavenProject module) {
        addFile(module, ".pom", module.getFile());
        if (!module.getPackaging().equals("pom")) {
            addFile(module, ".jar", module.getArtifact().getFile());
        }
        for (Artifact attached : module.getAttachedArtifacts()) {
            addFile(module, "-" + attached.getClassifier() + ".jar", attached.getFile());
        }
        if (module.hasParent()) {
            add(module.getParent());
        }
    }

    private void addFile(MavenProject module, String ending, File file) {
        String name = module.getArtifactId() + "-" + module.getVersion() + ending;
        String group = module.getGroupId().replace('.', '/');
        contents.add(
                String.join("/", "repository", group, module.getArtifactId(), module.getVersion(), name),
                file.toPath());
    }
}
