// Couples a stock OpenFOAM solver. Between two time steps it does what Waveloom asks, until it is asked for a step.
// Two function objects stand around the case's own: one runs before them, and the other after.
#include "CoupledPatches.H"
#include "ForkCheckpoint.H"
#include "TimeControl.H"
#include "addToRunTimeSelectionTable.H"

namespace Foam::waveloom {

class Coupling {
public:
    Coupling(fvMesh& mesh, const dictionary& settings)
        : time_(mesh.time()),
          control_(mesh, settings.get<scalar>("origin")),
          patches_(mesh, settings),
          checkpointName_(settings.get<word>("checkpoint")),
          restarted_(settings.get<bool>("restarted")) {}

    void start() {
        if (restarted_) {
            control_.restore();
            control_.skipPassedIntervals();
        }
        serve();
    }

    void beforeFunctionObjects() { control_.endStep(); }

    void afterFunctionObjects() {
        channel_.send(Type::reply, patches_.outputs());
        serve();
    }

    // The solver has chosen a step by its own rule, which Waveloom may shorten to meet the window's end.
    void proposeStep() {
        channel_.send(Type::proposal, {time_.deltaTValue(), time_.controlDict().getOrDefault<scalar>("maxDeltaT", GREAT)});
        serve();
    }

private:
    void serve() {
        while (true) {
            const Message request = channel_.receive();
            switch (request.type) {
                case Type::describe:
                    channel_.send(Type::reply, {}, patches_.describe());
                    break;
                case Type::geometry:
                    channel_.send(Type::reply, patches_.geometry());
                    break;
                case Type::outputs:
                    channel_.send(Type::reply, patches_.outputs());
                    break;
                case Type::stepSize:
                    channel_.send(Type::reply, scalarList(1, time_.deltaTValue()));
                    break;
                case Type::step:
                    control_.prepareStep(request.values[0], request.values[1]);
                    patches_.apply(request.values.cdata() + 2);
                    return;
                case Type::fork:
                    checkpoint_.fork(channel_);
                    break;
                case Type::accept:
                    checkpoint_.accept();
                    break;
                case Type::reject:
                    checkpoint_.reject();
                case Type::save:
                    control_.save(checkpointName_);
                    channel_.send(Type::reply, {}, time_.timeName());
                    break;
                default:
                    control_.leaveLoop();
                    if (request.type == Type::finish) {
                        control_.endFunctionObjects();
                    }
                    return;
            }
        }
    }

    const Time& time_;
    Channel channel_;
    ForkCheckpoint checkpoint_;
    TimeControl control_;
    CoupledPatches patches_;
    word checkpointName_;
    bool restarted_;
};

// One for the process, shared by the two function objects.
static autoPtr<Coupling> coupling;

class Before final : public functionObject {
public:
    TypeName("waveloomBefore");

    // The others write into a folder of Waveloom's, which passes on to postProcessing what it accepts.
    Before(const word& name, const Time& time, const dictionary& settings) : functionObject(name) {
        outputPrefix = settings.get<word>("pending");
        // A function object within another stores a state that it then fails to read. It starts afresh.
        dictionary& states = const_cast<Time&>(time).functionObjects().propsDict();
        for (const word& owner : states.toc()) {
            if (owner.find(':') != word::npos) {
                states.remove(owner);
            }
        }
    }

    bool execute() override {
        coupling->beforeFunctionObjects();
        return true;
    }

    bool write() override { return true; }
};

class After final : public functionObject {
public:
    TypeName("waveloomAfter");

    After(const word& name, const Time& time, const dictionary& settings) : functionObject(name) {
        fvMesh* mesh = time.getObjectPtr<fvMesh>(polyMesh::defaultRegion);
        if (!mesh) {
            FatalIOErrorInFunction(settings) << "Waveloom couples only solvers with one region" << exit(FatalIOError);
        }
        coupling.reset(new Coupling(*mesh, settings));
    }

    // The first call after all function objects have been made, and before the first step.
    bool filesModified() const override {
        if (!std::exchange(started_, true)) {
            coupling->start();
        }
        return false;
    }

    bool execute() override { return true; }

    bool write() override {
        coupling->afterFunctionObjects();
        return true;
    }

    bool adjustTimeStep() override {
        if (started_) {
            coupling->proposeStep();
        }
        return true;
    }

private:
    mutable bool started_ = false;
};

defineTypeNameAndDebug(Before, 0);
defineTypeNameAndDebug(After, 0);
addToRunTimeSelectionTable(functionObject, Before, dictionary);
addToRunTimeSelectionTable(functionObject, After, dictionary);

}  // namespace Foam::waveloom
