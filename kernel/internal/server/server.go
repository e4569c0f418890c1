// Package server answers Jupyter's requests on behalf of a session.
package server

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"strings"
	"sync"

	"mislab/kernel/internal/cell"
	"mislab/kernel/internal/session"
	"mislab/kernel/internal/wire"
)

type object = map[string]any

// A Server is a running kernel. Requests on the shell channel are handled one
// at a time, and those on the control channel beside them.
type Server struct {
	channels *wire.Channels
	session  *session.Session
	info     object
	stop     context.CancelFunc

	count   int             // of executions
	aborted []*wire.Request // queued behind a failed cell

	mu        sync.Mutex
	interrupt context.CancelFunc // of the latest shell request
}

// New returns a server for s on the given channels.
func New(channels *wire.Channels, s *session.Session) *Server {
	return &Server{channels: channels, session: s, info: kernelInfo(s), interrupt: func() {}}
}

// Run serves until ctx is done or a client asks for a shutdown. A running cell
// is then interrupted, and has ended when Run returns.
func (s *Server) Run(ctx context.Context) {
	ctx, s.stop = context.WithCancel(ctx)
	defer s.stop()
	s.channels.Publish(nil, "status", object{"execution_state": "starting"})
	var wg sync.WaitGroup
	wg.Go(func() { serve(ctx, s.channels.Control, func(r *wire.Request) { s.handle(r, s.answerControl) }) })
	serve(ctx, s.channels.Shell, func(r *wire.Request) {
		s.handleShell(ctx, r)
		s.abortQueued(ctx)
	})
	wg.Wait()
}

func serve(ctx context.Context, requests <-chan *wire.Request, handle func(*wire.Request)) {
	for ctx.Err() == nil {
		select {
		case r := <-requests:
			handle(r)
		case <-ctx.Done():
		}
	}
}

// Interrupt stops the cell that is being built or run, if there is one.
func (s *Server) Interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.interrupt()
}

func (s *Server) handleShell(ctx context.Context, r *wire.Request) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.mu.Lock()
	s.interrupt = cancel
	s.mu.Unlock()
	s.handle(r, func(r *wire.Request) (object, error) { return s.answerShell(ctx, r) })
}

// handle sends the reply that answer gives, between the busy and idle signals.
func (s *Server) handle(r *wire.Request, answer func(*wire.Request) (object, error)) {
	s.channels.Publish(r, "status", object{"execution_state": "busy"})
	defer s.channels.Publish(r, "status", object{"execution_state": "idle"})
	if r.Type == "comm_open" {
		s.refuseComm(r)
	}
	if !strings.HasSuffix(r.Type, "_request") {
		return // a comm message, which has no reply
	}
	reply, err := guarded(r, answer)
	if err != nil {
		reply = errorReply(reply, &session.Failure{Name: "KernelError", Value: err.Error(), Traceback: []string{err.Error()}})
	}
	s.channels.Reply(r, reply)
}

// refuseComm closes a comm, as the protocol asks of a kernel that lacks its target.
func (s *Server) refuseComm(r *wire.Request) {
	var comm struct {
		ID string `json:"comm_id"`
	}
	if decode(r, &comm) == nil {
		s.channels.Publish(r, "comm_close", object{"comm_id": comm.ID, "data": object{}})
	}
}

// guarded turns a bug into an error, which spares the notebook's declarations.
func guarded(r *wire.Request, answer func(*wire.Request) (object, error)) (reply object, err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("internal error in %s: %v\n%s", r.Type, v, debug.Stack())
		}
	}()
	return answer(r)
}

// errorReply makes reply, which may be nil, report f.
func errorReply(reply object, f *session.Failure) object {
	if reply == nil {
		reply = object{}
	}
	reply["status"], reply["ename"], reply["evalue"], reply["traceback"] = "error", f.Name, f.Value, f.Traceback
	return reply
}

func decode(r *wire.Request, content any) error {
	if err := json.Unmarshal(r.Content, content); err != nil {
		return fmt.Errorf("malformed %s: %w", r.Type, err)
	}
	return nil
}

func (s *Server) answerShell(ctx context.Context, r *wire.Request) (object, error) {
	switch r.Type {
	case "execute_request":
		return s.execute(ctx, r)
	case "complete_request":
		return s.complete(ctx, r)
	case "inspect_request":
		return s.inspect(ctx, r)
	case "is_complete_request":
		return isComplete(r)
	case "history_request":
		return object{"status": "ok", "history": []any{}}, nil
	case "comm_info_request":
		return object{"status": "ok", "comms": object{}}, nil
	}
	return s.answerControl(r)
}

func (s *Server) answerControl(r *wire.Request) (object, error) {
	switch r.Type {
	case "kernel_info_request":
		return s.info, nil
	case "interrupt_request":
		s.Interrupt()
		return object{"status": "ok"}, nil
	case "shutdown_request":
		var request struct{ Restart bool }
		if err := decode(r, &request); err != nil {
			return nil, err
		}
		s.stop() // to restart, Jupyter starts a new process
		return object{"status": "ok", "restart": request.Restart}, nil
	}
	return nil, fmt.Errorf("%s is not supported on this channel", r.Type)
}

func isComplete(r *wire.Request) (object, error) {
	var request struct{ Code string }
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	status, indent := cell.Completeness(request.Code)
	if status == "incomplete" {
		return object{"status": status, "indent": indent}, nil
	}
	return object{"status": status}, nil
}

func kernelInfo(s *session.Session) object {
	version := "(devel)"
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		version = build.Main.Version
	}
	return object{
		"status":                 "ok",
		"protocol_version":       wire.ProtocolVersion,
		"implementation":         "mislab",
		"implementation_version": version,
		"banner":                 s.Banner(),
		"help_links":             []any{},
		"language_info": object{
			"name": "go", "version": s.GoVersion(), "mimetype": "text/x-go", "file_extension": ".go",
			"pygments_lexer": "go", "codemirror_mode": "go",
		},
	}
}
