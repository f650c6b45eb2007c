import { href } from "../app/router";
import { may } from "../app/state";
import { amount } from "../format/numbers";
import { measure, toShown, usesUs } from "../format/units";
import { joined, sentence } from "../format/words";
import { Icon } from "../ui/icon";
import { Notice } from "../ui/notice";
import { Clearance } from "./clearance";
import { clearance, isGauged, range, type Card } from "./readings";
import { useMounting } from "./saved";

/** A metric shaft is known by its size in mm everywhere. */
const shaftSize = (mm: number) => (Number.isInteger(mm) ? amount(mm, "mm") : measure(mm, "mm", 3));
/** A small torque wrench reads in pound-inches. */
const torque = (nm: number | null) =>
  nm !== null && usesUs() && toShown(nm, "Nm") < 15
    ? amount(12 * toShown(nm, "Nm"), "lbf·in", 0)
    : measure(nm, "Nm", 1);

function KeyFigures({ card }: { card: Card }) {
  const { sleeve, shaft_mm, nut, washer, least_clearance_after_mm: least, nut_angle_deg: angle } = card;
  // Each of these measures the same thing, so a fitter uses one.
  const gauged = card.clearance_reduction_mm;
  const figures = [
    ["Never heat above", measure(card.heat_max_c, "°C")],
    ["Sleeve", sleeve, shaft_mm && `if the shaft is ${shaftSize(shaft_mm)}`],
    ["Nut and washer", joined(nut, washer), card.spanner && `spanner ${card.spanner}`],
    ["Clearance before", range(card.clearance_before_mm)],
    ["Reduce it by", range(card.clearance_reduction_mm), least && `leave at least ${clearance(least)}`],
    [gauged ? "Or drive up by" : "Drive-up", range(card.drive_up_mm)],
    [card.drive_up_mm ? "Or turn the nut" : "Nut angle", angle && `${angle}°`],
    ["Nut torque", torque(card.nut_torque_nm)],
    ["Screw torque", torque(card.screw_torque_nm)],
  ].filter(([, value]) => value);
  return figures.length ? (
    <dl class={usesUs() ? "key-figures inches" : "key-figures"}>
      {figures.map(([name, value, note]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <b>{value}</b> {note && <small class="below">{note}</small>}
          </dd>
        </div>
      ))}
    </dl>
  ) : null;
}

const Steps = ({ card: { sections, source, assumptions } }: { card: Card }) => (
  <div class="mounting-steps">
    {sections.map(({ title, steps }) => (
      <section key={title}>
        <h3>{title}</h3>
        <ol>
          {steps.map((step) => (
            <li key={step}>{step}</li>
          ))}
        </ol>
      </section>
    ))}
    <small>
      Source of the figures: {source}. {assumptions.map(sentence).join(" ")}
    </small>
  </div>
);

interface Props {
  point: number;
  card: Card;
  /** The work is still to be recorded, so readings can be typed. */
  open: boolean;
  /** The steps take a tap to show, so that what follows them stays within reach. */
  folded?: boolean;
}

export const MountingCard = ({ point, card, open, folded }: Props) => (
  <div class="mounting stack">
    <KeyFigures card={card} />
    {open && isGauged(card) && may("technician") && <Clearance point={point} card={card} />}
    {folded ? (
      <details>
        <summary>Mounting steps for {card.bearing}</summary>
        <Steps card={card} />
      </details>
    ) : (
      <Steps card={card} />
    )}
  </div>
);

export const CardLink = ({ point, order, label }: { point: number; order?: number | null; label: string }) => (
  <a class="button card-link" href={href(`/mounting/${point}`, { order })}>
    <Icon name="bearing" />
    {label}
  </a>
);

/** The card at a stop, from the device where there is no signal. */
export function StopCard({ point, order }: { point: number; order: number | null }) {
  const { data, failure } = useMounting(point);
  if (!data) {
    const why = failure?.status ? sentence(failure.message) : "The mounting card is not saved on this device.";
    return failure ? <Notice>{why}</Notice> : null;
  }
  return (
    <>
      <MountingCard point={point} card={data.mounting} open folded />
      <CardLink point={point} order={order} label="Open the card to print" />
    </>
  );
}
