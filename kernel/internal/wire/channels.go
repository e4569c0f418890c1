package wire

import (
	"context"
	"crypto/rand"
	"log"
	"strings"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	// joinLimit is how long the first request waits for a subscriber. A
	// client's sockets connect in any order, and what is published before it
	// subscribes never reaches it.
	joinLimit = time.Second
	// lingerLimit is how long Close waits for queued messages to leave.
	lingerLimit = 500 * time.Millisecond
	// waitingRequests is how many requests are read ahead, in search of an interrupt.
	waitingRequests = 1024
)

// Channels are a kernel's five sockets. Heartbeats are answered unasked. An
// interrupt_request comes out of Control even if it was sent on the shell socket,
// as older versions of VS Code do: it must not wait for the cell that it is to stop.
type Channels struct {
	Shell, Control <-chan *Request

	codec   codec
	iopub   *socket
	sockets []*socket
	hangUp  context.CancelFunc

	joined     context.Context // done once there is no point in waiting for a subscriber
	markJoined context.CancelFunc
	firstWait  sync.Once
}

// Listen binds the sockets that c names.
func Listen(c Connection) (*Channels, error) {
	shell, control := make(chan *Request, waitingRequests), make(chan *Request, waitingRequests)
	ctx, hangUp := context.WithCancel(context.Background())
	ch := &Channels{Shell: shell, Control: control, codec: codec{[]byte(c.Key), rand.Text()}, hangUp: hangUp}
	ch.joined, ch.markJoined = context.WithCancel(ctx)
	ch.iopub = &socket{kind: zmq4.Pub, receive: ch.subscribe}
	for _, bind := range []struct {
		port int
		*socket
	}{
		{c.IOPubPort, ch.iopub},
		{c.ShellPort, &socket{kind: zmq4.Router, receive: ch.deliverTo(shell, control)}},
		{c.ControlPort, &socket{kind: zmq4.Router, receive: ch.deliverTo(control, control)}},
		{c.StdinPort, &socket{kind: zmq4.Router, receive: func(*socket, *peer, [][]byte) {}}},
		{c.HeartbeatPort, &socket{kind: zmq4.Rep, receive: func(_ *socket, p *peer, ping [][]byte) { p.send(ping) }}},
	} {
		var err error
		if bind.listener, err = c.listen(bind.port); err != nil {
			ch.Close()
			return nil, err
		}
		ch.sockets = append(ch.sockets, bind.socket)
		go bind.accept(ctx)
	}
	return ch, nil
}

// Close sends what is queued and closes the sockets.
func (ch *Channels) Close() {
	deadline := time.Now().Add(lingerLimit)
	for _, s := range ch.sockets {
		_ = s.listener.Close()
		for _, p := range s.connected() {
			p.flush(deadline)
		}
	}
	ch.hangUp()
}

func (ch *Channels) deliverTo(requests, interrupts chan<- *Request) func(*socket, *peer, [][]byte) {
	return func(s *socket, from *peer, frames [][]byte) {
		r, err := ch.codec.decode(frames)
		if err != nil {
			log.Printf("mislab kernel: dropped a message: %v", err)
			return
		}
		r.socket, r.from = s, from
		ch.firstWait.Do(func() { time.AfterFunc(joinLimit, ch.markJoined) })
		<-ch.joined.Done()
		queue := requests
		if r.Type == "interrupt_request" {
			queue = interrupts
		}
		select {
		case queue <- r:
		case <-from.alive.Done():
		}
	}
}

// subscribe welcomes a subscriber. Topics are left to the client's socket,
// which filters them too.
func (ch *Channels) subscribe(_ *socket, p *peer, frames [][]byte) {
	topic, ok := strings.CutPrefix(string(frames[0]), "\x01")
	if !ok {
		return
	}
	welcome, err := ch.codec.encode([][]byte{[]byte(topic)}, nil, "iopub_welcome", map[string]string{"subscription": topic})
	if err == nil {
		p.send(welcome)
	}
	p.subscribed.Store(true)
	ch.markJoined()
}

// Reply answers r on the socket that it came from.
func (ch *Channels) Reply(r *Request, content any) {
	frames, err := ch.codec.encode(r.route, r, strings.TrimSuffix(r.Type, "_request")+"_reply", content)
	if err != nil {
		log.Printf("mislab kernel: %v", err)
		return
	}
	r.socket.successor(r.from).send(frames)
}

// Publish sends a message about parent to all subscribers, without waiting.
func (ch *Channels) Publish(parent *Request, kind string, content any) {
	if err := ch.broadcast(parent, kind, content, (*peer).send); err != nil {
		log.Printf("mislab kernel: %v", err)
	}
}

// PublishOutput is like Publish, but until ctx is done it waits while a
// subscriber is behind.
func (ch *Channels) PublishOutput(ctx context.Context, parent *Request, kind string, content any) error {
	return ch.broadcast(parent, kind, content, func(p *peer, frames [][]byte) { p.sendOutput(ctx, frames) })
}

// AwaitReaders ends a cell's output. After a flood it waits, until ctx is done,
// for the subscribers to read it.
func (ch *Channels) AwaitReaders(ctx context.Context) {
	var readers sync.WaitGroup
	for _, p := range ch.iopub.connected() {
		readers.Go(func() { p.catchUp(ctx) })
	}
	readers.Wait()
}

func (ch *Channels) broadcast(parent *Request, kind string, content any, send func(*peer, [][]byte)) error {
	frames, err := ch.codec.encode([][]byte{[]byte(kind)}, parent, kind, content)
	if err != nil {
		return err
	}
	for _, p := range ch.iopub.connected() {
		if p.subscribed.Load() {
			send(p, frames)
		}
	}
	return nil
}
