// What OpenFOAM's own restart leaves out or computes anew: every registered field with its old times, bit for bit.
// The same calls fill an archive and, after a restart, read it back.
#pragma once

#include "Channel.H"
#include "surfaceFields.H"
#include "volFields.H"

#include <fstream>
#include <map>

namespace Foam::waveloom {

class StateArchive {
public:
    StateArchive() = default;

    explicit StateArchive(const fileName& file) : restoring_(true) {
        std::ifstream in(file, std::ios::binary);
        std::string key;
        if (!std::getline(in, key) || key != format) {
            fail("read " + file);
        }
        for (std::size_t size = 0; std::getline(in, key) && in >> size && in.get();) {
            std::string& bytes = entries_[key];
            bytes.resize(size);
            in.read(bytes.data(), size);
        }
    }

    void write(const fileName& file) const {
        std::ofstream out(file, std::ios::binary);
        out << format << '\n';
        for (const auto& [key, bytes] : entries_) {
            out << key << '\n' << bytes.size() << '\n' << bytes;
        }
        if (!out.flush()) {
            fail("write " + file);
        }
    }

    template <class Number>
    void number(const std::string& key, Number& value) {
        bytes(key, &value, sizeof value);
    }

    void fields(fvMesh& mesh) {
        fieldsOf<volScalarField>(mesh);
        fieldsOf<volVectorField>(mesh);
        fieldsOf<volSymmTensorField>(mesh);
        fieldsOf<volTensorField>(mesh);
        fieldsOf<surfaceScalarField>(mesh);
        fieldsOf<surfaceVectorField>(mesh);
        if (refPtr<surfaceScalarField> meshPhi = mesh.setPhi()) {
            field(meshPhi.ref());
        }
    }

private:
    static constexpr const char* format = "waveloom-openfoam-state 1";

    template <class Field>
    void fieldsOf(fvMesh& mesh) {
        for (const word& name : mesh.sortedNames<Field>()) {
            if (!name.ends_with("_0")) {
                field(mesh.lookupObjectRef<Field>(name));
            }
        }
    }

    template <class Field>
    void field(Field& current) {
        label oldTimes = current.nOldTimes();
        label index = current.timeIndex();
        number(current.name() + " old times", oldTimes);
        number(current.name() + " time index", index);
        values(current.name(), current.primitiveField());
        forAll(current.boundaryField(), patch) {
            values(current.name() + " on " + std::to_string(patch), current.boundaryField()[patch]);
        }
        if (oldTimes > 0) {
            current.timeIndex() = current.time().timeIndex();  // Or else oldTime() would shift the levels.
            field(current.oldTime());
        }
        current.timeIndex() = index;
    }

    // The cast avoids the accessors for writing, which shift the levels too.
    template <class Value>
    void values(const std::string& key, const UList<Value>& list) {
        bytes(key, const_cast<Value*>(list.cdata()), list.size_bytes());
    }

    void bytes(const std::string& key, void* data, std::size_t size) {
        if (!restoring_) {
            entries_[key].assign(static_cast<const char*>(data), size);
        } else if (const auto found = entries_.find(key); found != entries_.end()) {
            if (found->second.size() != size) {
                errno = EINVAL;
                fail("restore " + key + ", since the mesh has changed");
            }
            found->second.copy(static_cast<char*>(data), size);
        }
    }

    bool restoring_ = false;
    std::map<std::string, std::string> entries_;
};

}  // namespace Foam::waveloom
