package server

import (
	"context"
	"encoding/json"
	"time"

	"mislab/kernel/internal/displaypipe"
	"mislab/kernel/internal/session"
	"mislab/kernel/internal/wire"
)

const (
	// settleTime lets the cells that were sent along with a failing one arrive.
	settleTime = 50 * time.Millisecond
	// lastWordsTime is how long an interrupted cell's output waits for a slow client.
	lastWordsTime = 500 * time.Millisecond
)

func (s *Server) execute(ctx context.Context, r *wire.Request) (object, error) {
	request := struct {
		Code         string
		Silent       bool
		StoreHistory bool `json:"store_history"`
		StopOnError  bool `json:"stop_on_error"`
	}{StoreHistory: true, StopOnError: true}
	if err := decode(r, &request); err != nil {
		return object{"execution_count": s.count}, err
	}
	var metadata struct{ CellID string }
	_ = json.Unmarshal(r.Metadata, &metadata) // only editors send an id

	if request.StoreHistory && !request.Silent {
		s.count++
	}
	if !request.Silent {
		s.channels.Publish(r, "execute_input", object{"code": request.Code, "execution_count": s.count})
	}
	patience, giveUp := context.WithCancel(context.WithoutCancel(ctx))
	defer giveUp()
	context.AfterFunc(ctx, func() { time.AfterFunc(lastWordsTime, giveUp) })
	out := &output{patience: patience, channels: s.channels, parent: r, silent: request.Silent, shown: map[string]bool{}}
	failure := s.session.Execute(ctx, session.Cell{Source: request.Code, Count: s.count, ID: metadata.CellID}, out)
	// nbclient drops what it has not read 4 s after the reply.
	s.channels.AwaitReaders(ctx)
	reply := object{"status": "ok", "execution_count": s.count, "user_expressions": object{}, "payload": []any{}}
	if failure == nil {
		if metadata.CellID != "" {
			s.session.Prepare(ctx, request.Code)
		}
		return reply, nil
	}
	if !request.Silent {
		s.channels.Publish(r, "error", failure)
		if request.StopOnError {
			s.collectQueued()
		}
	}
	return errorReply(reply, failure), nil
}

// collectQueued sets aside the requests that wait behind a failed cell. It runs
// before the reply, so that nothing sent in answer to the failure is among them.
func (s *Server) collectQueued() {
	for settled := time.After(settleTime); ; {
		select {
		case r := <-s.channels.Shell:
			s.aborted = append(s.aborted, r)
			if r.Type == "execute_request" {
				settled = time.After(settleTime)
			}
		case <-settled:
			return
		}
	}
}

// abortQueued answers what collectQueued set aside, without running any cell.
func (s *Server) abortQueued(ctx context.Context) {
	for _, r := range s.aborted {
		if r.Type != "execute_request" {
			s.handleShell(ctx, r)
			continue
		}
		s.handle(r, func(*wire.Request) (object, error) {
			return object{"status": "aborted", "execution_count": s.count}, nil
		})
	}
	s.aborted = nil
}

// An output publishes what one cell prints and shows.
type output struct {
	patience context.Context // ends the waiting for clients
	channels *wire.Channels
	parent   *wire.Request
	silent   bool
	shown    map[string]bool // display ids
}

func (o *output) publish(kind string, content object) error {
	if o.silent {
		return nil
	}
	return o.channels.PublishOutput(o.patience, o.parent, kind, content)
}

func (o *output) Stream(name, text string) {
	_ = o.publish("stream", object{"name": name, "text": text}) // strings always encode
}

func (o *output) Display(m displaypipe.Message) error {
	content := object{"data": m.Data, "metadata": object{}, "transient": object{}}
	if m.Metadata != nil {
		content["metadata"] = m.Metadata
	}
	if m.DisplayID == "" {
		return o.publish("display_data", content)
	}
	content["transient"] = object{"display_id": m.DisplayID}
	if o.shown[m.DisplayID] {
		return o.publish("update_display_data", content)
	}
	err := o.publish("display_data", content)
	o.shown[m.DisplayID] = err == nil
	return err
}
