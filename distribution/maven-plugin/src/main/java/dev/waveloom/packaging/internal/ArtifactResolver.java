package dev.waveloom.packaging.internal;

import java.util.List;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** Asks Maven for jars and for what their poms say. */
record ArtifactResolver(RepositorySystem system, ProjectBuilder builder, MavenSession session, MavenProject project) {
    /** A dependency's jar, then all that it needs to run, in the versions that it would get on its own. */
    List<Artifact> classPath(Dependency dependency) throws DependencyResolutionException {
        RepositorySystemSession repositories = session.getRepositorySession();
        CollectRequest tree = new CollectRequest(
                RepositoryUtils.toDependency(dependency, repositories.getArtifactTypeRegistry()),
                project.getRemoteProjectRepositories());
        return system.resolveDependencies(repositories, new DependencyRequest(tree, null)).getArtifactResults().stream()
                .map(ArtifactResult::getArtifact)
                .toList();
    }

    /** An artifact's pom, with what it inherits. */
    MavenProject pom(Artifact artifact) throws ProjectBuildingException {
        ProjectBuildingRequest request = new DefaultProjectBuildingRequest(session.getProjectBuildingRequest())
                .setRemoteRepositories(project.getRemoteArtifactRepositories())
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                .setProcessPlugins(false)
                .setResolveDependencies(false);
        request.setProject(null);
        return builder.build(RepositoryUtils.toArtifact(artifact), true, request)
                .getProject();
    }
}
