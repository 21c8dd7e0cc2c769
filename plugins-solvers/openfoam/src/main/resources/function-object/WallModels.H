// Stress and conductivity at a wall, from whichever models the solver has registered.
#pragma once

#include "fvcGrad.H"
#include "turbulentFluidThermoModel.H"
#include "turbulentTransportModel.H"

namespace Foam::waveloom {

class WallModels {
public:
    WallModels(const fvMesh& mesh, const dictionary& settings)
        : mesh_(mesh),
          density_(settings.getOrDefault<scalar>("density", 0)),
          conductivity_(settings.getOrDefault<scalar>("conductivity", 0)),
          referencePressure_(settings.get<scalar>("referencePressure")) {}

    bool isKinematic() const {
        const auto* p = mesh_.findObject<volScalarField>("p");
        return p && p->dimensions() != dimPressure;
    }

    bool hasStress() const {
        const bool hasDensity = isKinematic() || mesh_.foundObject<volScalarField>("rho");
        return mesh_.foundObject<volScalarField>("p") && mesh_.foundObject<volVectorField>("U")
               && (compressibleFlow() || (hasDensity && (incompressibleFlow() || (transport() && transport()->found("nu")))));
    }

    bool hasConductivity() const { return thermo() != nullptr; }

    // The force of the fluid on each face of the patches, in N: (p - p_ref) S + τ S, with S out of the fluid.
    vectorField forces(const labelList& patches) const {
        const volScalarField& p = mesh_.lookupObject<volScalarField>("p");
        const tmp<volSymmTensorField> stress = viscousStress();
        const scalar scale = isKinematic() ? density_ : 1;
        const scalar viscousScale = isUniformStart() ? 0 : scale;
        vectorField all;
        for (const label patch : patches) {
            const vectorField& areas = mesh_.Sf().boundaryField()[patch];
            vectorField viscous(viscousScale * (areas & stress().boundaryField()[patch]));
            if (!isKinematic() && !compressibleFlow()) {
                viscous *= mesh_.lookupObject<volScalarField>("rho").boundaryField()[patch];
            }
            all.append(vectorField(viscous + areas * (scale * p.boundaryField()[patch] - referencePressure_)));
        }
        return all;
    }

    // The conductivity in W/(m K), with its turbulent part.
    scalarField conductivity(label patch) const {
        if (compressibleFlow()) {
            return compressibleFlow()->kappaEff(patch);
        }
        if (thermo()) {
            return thermo()->kappa(patch);
        }
        scalarField k(mesh_.boundary()[patch].size(), conductivity_);
        const auto* alphat = mesh_.findObject<volScalarField>("alphat");
        if (alphat && incompressibleFlow() && transport()) {
            // Under Boussinesq's approximation the diffusivity is ν/Pr + α_t, and k belongs to its first term.
            const scalar prandtl = dimensionedScalar("Pr", dimless, *transport()).value();
            k *= 1 + alphat->boundaryField()[patch] * prandtl / incompressibleFlow()->nu(patch);
        }
        return k;
    }

private:
    const compressible::turbulenceModel* compressibleFlow() const {
        return mesh_.findObject<compressible::turbulenceModel>(turbulenceModel::propertiesName);
    }

    const incompressible::turbulenceModel* incompressibleFlow() const {
        return mesh_.findObject<incompressible::turbulenceModel>(turbulenceModel::propertiesName);
    }

    const basicThermo* thermo() const { return mesh_.findObject<basicThermo>(basicThermo::dictName); }

    const IOdictionary* transport() const { return mesh_.findObject<IOdictionary>("transportProperties"); }

    // A uniform flow has no shear. Its jump at a wall, before the first step, would give one that grows as the cells shrink.
    bool isUniformStart() const {
        const vectorField& U = mesh_.lookupObject<volVectorField>("U").primitiveField();
        return mesh_.time().timeIndex() == 0 && gMin(U) == gMax(U);
    }

    // Over the density, unless the flow is compressible.
    tmp<volSymmTensorField> viscousStress() const {
        if (compressibleFlow()) {
            return compressibleFlow()->devRhoReff();
        }
        if (incompressibleFlow()) {
            return incompressibleFlow()->devReff();
        }
        const dimensionedScalar nu("nu", dimViscosity, *transport());
        return -nu * dev(twoSymm(fvc::grad(mesh_.lookupObject<volVectorField>("U"))));
    }

    const fvMesh& mesh_;
    scalar density_;
    scalar conductivity_;
    scalar referencePressure_;
};

}  // namespace Foam::waveloom
