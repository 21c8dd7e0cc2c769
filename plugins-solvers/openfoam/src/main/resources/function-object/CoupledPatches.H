// The values on the coupled patches. They travel face by face, or corner by corner of the faces, and rank after rank.
// Waveloom makes meshes of that.
#pragma once

#include "Channel.H"
#include "WallModels.H"
#include "fixedGradientFvPatchFields.H"
#include "globalIndex.H"
#include "pointFields.H"
#include "valuePointPatchFields.H"

namespace Foam::waveloom {

class CoupledPatches {
public:
    CoupledPatches(fvMesh& mesh, const dictionary& settings)
        : mesh_(mesh),
          models_(mesh, settings),
          reads_(settings.get<wordList>("reads")),
          writes_(settings.get<wordList>("writes")) {
        label faces = 0;
        label corners = 0;
        for (const word& name : settings.get<wordList>("patches")) {
            if (const label patch = mesh.boundaryMesh().findPatchID(name); patch >= 0) {
                patches_.append(patch);
                for (const face& polygon : mesh.boundaryMesh()[patch]) {
                    faces++;
                    corners += polygon.size();
                }
            }
        }
        faces_.reset(faces);
        corners_.reset(corners);
    }

    // Lines of "key=value", by which Waveloom judges whether the case fits.
    std::string describe() const {
        std::string text = "patches=";
        for (label patch = 0; patch < mesh_.boundaryMesh().nNonProcessor(); patch++) {
            text += mesh_.boundaryMesh()[patch].name() + " ";
        }
        text += "\nempty-axes=";
        for (direction axis = 0; axis < vector::nComponents; axis++) {
            text += mesh_.solutionD()[axis] < 0 ? std::to_string(axis) + " " : "";
        }
        text += "\nkinematic=" + truth(models_.isKinematic()) + "\nstress=" + truth(models_.hasStress())
                + "\nconductivity=" + truth(models_.hasConductivity())
                + "\nadaptive=" + truth(mesh_.time().isAdjustTimeStep()) + "\n";
        return text + conditions<pointVectorField>("pointDisplacement") + conditions<volVectorField>("U")
               + conditions<volScalarField>("T");
    }

    // For each face of the undeformed mesh: its number of corners, its centre, and its corners.
    scalarList geometry() const {
        const word instance = mesh_.time().findInstance(mesh_.meshDir(), "faces");
        const pointIOField points(IOobject(
            "points", instance, polyMesh::meshSubDir, mesh_, IOobject::MUST_READ, IOobject::NO_WRITE, false));
        DynamicList<scalar> own;
        for (const label patch : patches_) {
            for (const face& polygon : mesh_.boundaryMesh()[patch]) {
                own.append(polygon.size());
                append(own, polygon.centre(points));
                for (const label corner : polygon) {
                    append(own, points[corner]);
                }
            }
        }
        return gather(own);
    }

    // The smallest cell's volume, and then each output.
    scalarList outputs() const {
        scalarList all(1, gMin(mesh_.cellVolumes()));
        for (const word& name : writes_) {
            DynamicList<scalar> own;
            if (name == "force") {
                for (const vector& force : models_.forces(patches_)) {
                    append(own, force);
                }
            } else {
                for (const label patch : patches_) {
                    const fvPatchScalarField& T = mesh_.lookupObject<volScalarField>("T").boundaryField()[patch];
                    own.append(name == "temperature" ? scalarField(T) : scalarField(-models_.conductivity(patch) * T.snGrad()));
                }
            }
            all.append(gather(own));
        }
        return all;
    }

    // Sets the boundary conditions from the inputs, which lie one after the other.
    void apply(const scalar* inputs) {
        for (const word& name : reads_) {
            if (name == "displacement") {
                displace(inputs + 3 * corners_.localStart());
                inputs += 3 * corners_.totalSize();
            } else {
                heat(inputs + faces_.localStart(), name == "temperature");
                inputs += faces_.totalSize();
            }
        }
    }

private:
    static std::string truth(bool value) { return value ? "true" : "false"; }

    static void append(DynamicList<scalar>& list, const vector& value) { list.append({value.x(), value.y(), value.z()}); }

    template <class Field>
    std::string conditions(const word& name) const {
        std::string text;
        const auto* field = mesh_.findObject<Field>(name);
        for (const label patch : patches_) {
            const word type = field ? field->boundaryField()[patch].type() : word::null;
            text += name + "/" + mesh_.boundaryMesh()[patch].name() + "=" + type + "\n";
        }
        return text;
    }

    void displace(const scalar* next) {
        auto& boundary = mesh_.lookupObjectRef<pointVectorField>("pointDisplacement").boundaryFieldRef();
        for (const label patch : patches_) {
            vectorField& values = refCast<valuePointPatchVectorField>(boundary[patch]);
            for (const face& polygon : mesh_.boundaryMesh()[patch].localFaces()) {
                for (const label corner : polygon) {
                    values[corner] = vector(next[0], next[1], next[2]);
                    next += 3;
                }
            }
        }
    }

    void heat(const scalar* next, bool isTemperature) {
        auto& boundary = mesh_.lookupObjectRef<volScalarField>("T").boundaryFieldRef();
        for (const label patch : patches_) {
            scalarField values(boundary[patch].size());
            for (scalar& value : values) {
                value = *next++;
            }
            if (isTemperature) {
                boundary[patch] == values;
            } else {
                refCast<fixedGradientFvPatchScalarField>(boundary[patch]).gradient() = values / models_.conductivity(patch);
            }
        }
    }

    fvMesh& mesh_;
    WallModels models_;
    wordList reads_;
    wordList writes_;
    labelList patches_;
    globalIndex faces_;
    globalIndex corners_;
};

}  // namespace Foam::waveloom
